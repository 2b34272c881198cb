"""The alarms: for a gradual loss of flow, and for emitters that plug."""
