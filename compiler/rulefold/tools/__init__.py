"""The work behind `calc`, `review` and `serve`."""
