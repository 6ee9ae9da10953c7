"""Worked solutions, task sheets and tables: as documents, and as the files that people take away."""
