"""One member: where it comes from, what its checks come to, and how that is put into words."""
