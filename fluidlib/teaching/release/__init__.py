"""From a master to what students receive."""
