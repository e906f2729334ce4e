"""What a checking engineer does with a report: verify it, take its sources out, compare it with another."""
