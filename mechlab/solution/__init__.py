"""An analysis as the course writes it: named quantities, and the steps between them."""
