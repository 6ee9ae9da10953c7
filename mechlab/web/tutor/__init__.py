"""The tutor: lessons on other numbers, the pages of the method, and what staff see of them."""
