"""mathkg's own JSON routes under ``/api``: explanations, DOI lookups, MSC migration and similarity."""
