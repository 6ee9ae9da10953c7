"""What a tutor does with any subject's steps."""
