<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>CONCURRENCY-6.3</identifier>
  <sender>cbe@example.org</sender>
  <sent>2026-03-02T10:03:30-00:00</sent>
  <status>Actual</status>
  <msgType>Cancel</msgType>
  <scope>Public</scope>
  <note>Synthetic. Never send this to a live network.</note>
  <references>cbe@example.org,CONCURRENCY-6.1,2026-03-02T10:00:00-00:00</references>
  <info>
    <language>en-GB</language>
    <category>Met</category>
    <event>Flood</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2026-03-02T10:34:00-00:00</expires>
    <instruction>Flood warning: leave the area by 14:00. Move to higher ground. Help your neighbours.</instruction>
    <parameter><valueName>AlertType</valueName><value>presidential</value></parameter>
    <parameter><valueName>RepetitionPeriod</valueName><value>60</value></parameter>
    <area>
      <areaDesc>Lab</areaDesc>
      <polygon>51.96,5.56 51.96,5.74 52.14,5.74 52.14,5.56 51.96,5.56</polygon>
    </area>
  </info>
</alert>
