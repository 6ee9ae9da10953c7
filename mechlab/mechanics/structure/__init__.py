"""What a chain is made of: its pairs, its mobility and its Assur groups."""
