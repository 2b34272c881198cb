"""A client that keeps an answer up to date by its changes, written from the manual."""


def apply_change(earlier, change):
    if "members" in change:
        return {name: apply_change(earlier.get(name), c) for name, c in change["members"].items()}
    if "items" in change:
        runs = (
            earlier[slice(*r)] if isinstance(r, list) else [r["value"]] for r in change["items"]
        )
        return [item for run in runs for item in run]
    return change.get("value", earlier)


class Copy:
    def __init__(self, client, path):
        self.client, self.path, self.answer, self.tag = client, path, None, ""

    def update(self):
        response = self.client.get(self.path, headers={"If-None-Match": self.tag})
        if response.status_code != 304:
            self.answer = apply_change(self.answer, response.raise_for_status().json()["change"])
            self.tag = response.headers["ETag"]
        return response
