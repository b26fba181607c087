"""Working back from instruments on site: to check a survey, and to fit the papers' parameters."""
