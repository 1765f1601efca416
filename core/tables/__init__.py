"""The types that flow from job to job, and their columns."""
