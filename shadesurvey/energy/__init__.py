"""Weather and shade to irradiance components, K_HS and yield."""
