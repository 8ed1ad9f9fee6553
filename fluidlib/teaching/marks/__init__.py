"""From a notebook that can be run to where its student stands."""
