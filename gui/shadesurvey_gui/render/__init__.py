"""The site with its shadows, drawn on the processor so that no GPU is needed."""
