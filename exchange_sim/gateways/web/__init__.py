"""The HTTP port: the API, the live console, and the chart and order stories that reports share with it."""
