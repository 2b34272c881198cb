"""Farms, their blocks and equipment, and the scope that confines a query to one farm."""
