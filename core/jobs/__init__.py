"""Each job once: a function of its settings, its sources and its sinks."""
