<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-3</identifier>
  <sender>cbe@example.org</sender>
  <sent>2026-03-02T10:30:00-00:00</sent>
  <status>Actual</status>
  <msgType>Cancel</msgType>
  <scope>Public</scope>
  <note>Synthetic. Never send this to a live network.</note>
  <references>cbe@example.org,flood-2,2026-03-02T10:10:00-00:00</references>
</alert>
