"""The notices of a series, by their codes."""


def codes(dataset):
    return [notice.code for notice in dataset.description.notices]


def figures_of(dataset, code):
    return next(notice.figures for notice in dataset.description.notices if notice.code == code)
