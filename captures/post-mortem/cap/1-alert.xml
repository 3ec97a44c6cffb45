<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-1</identifier>
  <sender>cbe@example.org</sender>
  <sent>2026-03-02T10:00:00-00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <note>Synthetic. Never send this to a live network.</note>
  <info>
    <language>en-GB</language>
    <category>Met</category>
    <event>Flood</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2026-03-02T11:00:00-00:00</expires>
    <instruction>Flood warning for the river valley. Be ready to leave.</instruction>
    <parameter><valueName>AlertType</valueName><value>presidential</value></parameter>
    <parameter><valueName>RepetitionPeriod</valueName><value>60</value></parameter>
    <area>
      <areaDesc>River valley</areaDesc>
      <polygon>51.9,5.05 51.9,5.35 52.1,5.35 52.1,5.05 51.9,5.05</polygon>
    </area>
  </info>
</alert>
