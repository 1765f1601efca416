"""Too little rain: the risks of a season, and the size of a store."""
