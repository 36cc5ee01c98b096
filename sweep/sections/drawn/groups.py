"""Numbered things that are joined into groups."""


class Groups:
    """Union-find. A group is known by its lowest number."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}

    def __getitem__(self, member: int) -> int:
        root = member
        while root in self._parent:
            root = self._parent[root]
        while member != root:
            self._parent[member], member = root, self._parent[member]
        return root

    def join(self, one: int, other: int) -> None:
        one, other = self[one], self[other]
        if one != other:
            self._parent[max(one, other)] = min(one, other)
