"""The protocols. A gateway only translates: no market rule lives here."""
