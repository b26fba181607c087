"""Results to tables, figures, reports and the files of other programs."""
