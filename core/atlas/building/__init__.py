"""From the country's records to the atlas."""
