from windstudio.gui.widgets.choice import Choice


def test_an_empty_list_shows_its_placeholder(qtbot):
    qtbot.addWidget(choice := Choice())
    blank = choice.grab().toImage()
    choice.setPlaceholderText("None")
    assert choice.grab().toImage() != blank
