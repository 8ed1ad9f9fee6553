"""The author's side: regenerating exercises/ and refreshing lesson outputs."""
