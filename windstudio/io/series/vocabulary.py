"""The words of headings in several languages, and what each means."""

import re

# For each meaning: the words that count even inside longer ones, and those that must stand alone.
_VOCABULARY = {
    "speed": (
        "speed wspeed spd wspd velocity geschwindigkeit vitesse velocidad velocidade velocita snelheid "
        "geschw hastighet hastighed anemo скорость 风速 風速 풍속",
        "ws wsp wdsp vel anem ff ffm wv vhm hws sped sknt awnd hiz hizi",
    ),
    "direction": (
        "direction richtung direccion direcao direzione richting retning riktning vane azimuth girouette veleta "
        "направление 风向 風向 풍향",
        "dir wd wdir wddir wdr wa dd drct wr azim yon yonu",
    ),
    "wind": ("wind viento vind ruzgar", "vent vento wnd"),
    "gust": (
        "gust rafale rafaga rajada raffica stoot stoten stød spitze 阵风 陣風 瞬間 돌풍 순간",
        "gst boe boen boee boeen fx racha rachas hamle",
    ),
    "turbulence": ("turbulen 湍流 난류", "ti"),
    "temperature": (
        "temperatur temperatuur sicaklik sicakligi температура 温度 溫度 气温 気温 氣溫 기온 온도",
        "temp tmp tair atmp ot tt ta airt airtc tamb",
    ),
    "pressure": (
        "pressure druck druk tryk tryck pression presion pressao basinc barom давление 气压 気圧 氣壓 기압",
        "pres press baro bar bp ps sp psfc",
    ),
    "sea level": ("sealevel 海平面 海面 해면", "msl mslp slp prmsl qnh qff"),
    "humidity": (
        "humid feuchte humedad umidade umidita vochtigheid fugtighed влажность 湿度 濕度 습도",
        "rh hum rhum relh relhum nem",
    ),
    "density": ("densit dichte", "dens rho"),
    "power": ("power leistung puissance potencia", "pwr pow"),
    "std": (
        "stddev stdev stdv std deviation deviatie deviazione desviacion desvio sigma dispersion abweichung stdabw "
        "stabw ecart afwijking afvigelse avvik spredning sapma 标准差 標準差 偏差 편차",
        "sd sig dev desv \N{GREEK SMALL LETTER SIGMA}",
    ),
    "max": (
        "maximum max maksimum maks highest hoogste højeste hochste 最大 极大 極大 最高 최대 최고",
        "peak mx hi",
    ),
    "min": ("minimum minim lowest laagste laveste 最小 最低 최소 최저", "min mini lull"),
    "mean": ("average mean avg mittel middel moyenne moyen ortalama", "ave av moy medio gem ort wvc smp at"),
    "vertical": ("vertical vertikal upward", "vert vertm vws wz vz zwind"),
    "east": ("eastward zonal", "ugrd uwnd"),
    "north": ("northward meridional", "vgrd vwnd"),
    "component": ("component komponente", "comp"),
    "other": (
        "rotor generator shaft pitch yaw availab quality status flag count packets samples dewp wave "
        "water spect change wetbulb "
        "current battery batt volt shear veer error offset slope setpoint reactive apparent gear bearing chill "
        "position sound friction variance ratio skin soil curve uncertain tendency confidence correlation "
        "vapo specific logger internal cabinet winding stator energy direct prcp precip "
        "radial spread gustdir 露点 露點 品質 均質 이슬점 지면",
        "wet wtmp sst gen rot rpm qc qn cnr snr dew oil fan tip diff cpu cov var run",
    ),
    "equivalent": ("equivalent", "rews"),
    "nacelle": ("nacelle", "nac"),
    "relative": ("relative", "rel"),
    "": (
        "horizontal standard standaard standart outdoor ambient surface absolute turbine lidar sodar height",
        "air mast hub amb abs met",
    ),
}
MEANING = {word: meaning for meaning, lists in _VOCABULARY.items() for word in " ".join(lists).split()}
_INNER = re.compile(
    "|".join(sorted((w for inner, _ in _VOCABULARY.values() for w in inner.split()), key=len, reverse=True))
)
_SHORT = "|".join(w for _, alone in _VOCABULARY.values() for w in alone.split())
_PAIR = re.compile(rf"({_SHORT}|[uvtp])({_SHORT})")


def words_of(text: str) -> list[str]:
    """Of a heading in plain letters, with compounds taken apart."""
    words: list[str] = []
    text = re.sub(r"sea[ _-]level", "sealevel", text)
    for word in re.findall(r"[^\W\d_]+|\d+(?:\.\d+)?", _INNER.sub(r" \g<0> ", text)):
        pair = None if word in MEANING else _PAIR.fullmatch(word)
        words.extend(pair.groups() if pair else [word])
    return words
