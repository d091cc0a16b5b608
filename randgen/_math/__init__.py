"""Branch-free elementary functions that vectorise and round alike on every CPU."""
