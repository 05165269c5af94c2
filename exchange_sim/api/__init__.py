"""An exchange to use from Python: in process, as a server, or through a client."""
