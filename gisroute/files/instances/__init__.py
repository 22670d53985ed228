"""Published benchmark formats, and the adapters that hand them to the searches."""
