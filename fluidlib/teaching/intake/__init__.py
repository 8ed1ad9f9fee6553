"""From what students hand in to a notebook that can be run."""
