"""Writes findings, differences and the answers to queries, in every format for people and for programs."""
