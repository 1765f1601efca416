"""Models of daily rain, each a module that `models.MODELS` lists."""
