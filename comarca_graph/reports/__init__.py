"""Findings, query results and records, laid out for people and for programs."""
