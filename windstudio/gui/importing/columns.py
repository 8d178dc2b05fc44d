"""The table of columns as the preview shows it: with those of text, and in the little room beside the settings."""

from PySide6.QtGui import QResizeEvent

from windstudio.core.data.series.dataset import Dataset
from windstudio.gui.widgets.channel_table import ChannelTable
from windstudio.io.series.text_columns import text_columns

_NAME, _QUANTITY = 0, 1


class ColumnsTable(ChannelTable):
    def __init__(self) -> None:
        super().__init__(preview=True)
        self._full_quantity = self.columnWidth(_QUANTITY)

    def show_dataset(self, dataset: Dataset) -> None:
        """A column of text is listed like one that the user left out, and so can be read after all."""
        as_read = dataset.description.as_read
        names = dict.fromkeys([*as_read.left_out, *text_columns(dataset.description)])
        self.channels.show(dataset.described(as_read=as_read.changed(left_out=tuple(names))))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The names and quantities are shortened before the means, which show a wrong unit, are cut off."""
        super().resizeEvent(event)
        others = sum(map(self.columnWidth, range(_QUANTITY + 1, self.channels.columnCount())))
        room = max(self.viewport().width() - others, 2 * self.fontMetrics().horizontalAdvance("Temperature  "))
        self.setColumnWidth(_QUANTITY, min(self._full_quantity, room // 2))
        self.setColumnWidth(_NAME, room - self.columnWidth(_QUANTITY))
