"""Questions on where the links are, and on the whole travel. A variant holds only those that are asked."""
