"""Timings. They are printed, never asserted; only the agreement of the two sides is."""
