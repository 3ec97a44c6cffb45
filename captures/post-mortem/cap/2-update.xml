<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-2</identifier>
  <sender>cbe@example.org</sender>
  <sent>2026-03-02T10:10:00-00:00</sent>
  <status>Actual</status>
  <msgType>Update</msgType>
  <scope>Public</scope>
  <note>Synthetic. Never send this to a live network.</note>
  <references>cbe@example.org,flood-1,2026-03-02T10:00:00-00:00</references>
  <info>
    <language>en-GB</language>
    <category>Met</category>
    <event>Flood</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2026-03-02T11:00:00-00:00</expires>
    <instruction>The dyke has broken. Leave the river valley now.</instruction>
    <parameter><valueName>AlertType</valueName><value>presidential</value></parameter>
    <parameter><valueName>RepetitionPeriod</valueName><value>60</value></parameter>
    <area>
      <areaDesc>River valley</areaDesc>
      <polygon>51.9,5.05 51.9,5.35 52.1,5.35 52.1,5.05 51.9,5.05</polygon>
    </area>
  </info>
</alert>
