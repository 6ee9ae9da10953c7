"""A linkage's lesson: its decisions, its plans, and the pages of its method."""
