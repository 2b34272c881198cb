"""Sheets into a farm, and a farm out to sheets."""
