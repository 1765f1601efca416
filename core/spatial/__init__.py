"""Rainfall between gauges."""
