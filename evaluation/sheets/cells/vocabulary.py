"""The words of headers and titles in English, Portuguese and Spanish, without accents."""

import re

from evaluation.sheets.cells.words import Cell, fold


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


FLOW = word_set(
    "flow flows flowrate discharge vazao vazoes caudal caudales gasto descarga flujo fluxo"
)
VOLUME = word_set("volume volumes volumen volumenes vol")
MASS = word_set("mass weight massa masa peso")
TARE = word_set("tare tara")
DURATION = word_set("duration time tempo tiempo duracao duracion")
FILL = word_set("fill encher llenar")
PRESSURE = word_set("pressure pressao pressoes presion presiones press pres carga")
INLET = word_set("inlet entrada cabezal cabecal cabecera supply manifold valve valvula")
TEMPERATURE = word_set("temperature temperatura temp")
AIR = word_set("air ar aire ambient ambiente soil solo suelo")
DATE = word_set("date data fecha dia day datetime timestamp")
OTHER_DATE = re.compile(r"export|print|impres|plant(?!a\b)|siembra|instal|emissao|emision|creat")
"""The day a file was printed, or a crop planted, is not the day of an evaluation."""
WHOLE_SYSTEM = word_set("system sistema pump bomba")
HOURS = word_set("hours horas horimetro horometro")
OPERATION = word_set(
    "operating operation operacao operacion funcionamento funcionamiento use uso usage service "
    "cumulative acumulado acumuladas acumulada trabalho trabajo runtime age"
)
IRRIGATION = word_set("run irrigation irrigacao riego rega")
REQUIRED = word_set("required requerido necessario necesario")
DIRECTION = word_set("direction sentido direcao direccion sweep")
METHOD = word_set("method metodo")
NOTES = word_set(
    "notes note nota notas obs observacao observacoes observacion observaciones observation "
    "observations comment comments comentario comentarios remark remarks"
)
PERSON = word_set("evaluator avaliador evaluador responsavel responsable operator operador tecnico")
PLUGGED = word_set("plugged entupidos tapados")
INSPECTED = word_set("inspected inspecionados inspeccionados revisados")
VISIT = word_set(
    "visit visita evaluation avaliacao evaluacion week semana month mes year ano season temporada "
    "days dias"
)
NET = word_set("net neto liquido liquida water agua")
EMPTY = word_set("empty vacio vazio initial inicial dry seco before antes")
CLOCK = word_set("time hora horario clock")
START = word_set("start started starting begin initial inicial inicio comienzo comeco")
END = word_set("end ended ending stop finish final fin fim termino")
CONTAINER = word_set(
    "cup container collector beaker bottle copo recipiente coletor becker bequer frasco pote "
    "garrafa vaso envase botella colector cylinder proveta probeta"
)
GROSS = re.compile(r"\+|\b(?:gross|brut[oa]|with|com|con|full|cheio|lleno|wet|umido|humedo)\b")
"""The marks of a mass that includes its container."""
OTHER_TIME = word_set(
    "flush flushing backflush backwash lavado lavagem retrolavado retrolavagem advance avance "
    "avanco stabilization stabilisation estabilizacao estabilizacion wait espera injection "
    "injecao inyeccion fertigation fertirrigacao fertirriego"
)
"""Things that are timed in a block, besides the catch."""
ELAPSED = word_set("elapsed catch collection fill test duration")
MAXIMUM = word_set("max maximum maximo maxima")
UNIT = word_set("unit units unidade unidades unidad")

# These head a measurement without saying which; its unit has to tell.
AMOUNT = word_set(
    "reading readings leitura leituras lectura lecturas value values valor valores medida "
    "medicao medicion measurement catch coleta coletado aforo amount cantidad quantidade water agua"
)

# Where a sheet has several of these, the earlier group names the block.
BLOCKS = (
    word_set("block blocks bloco bloque"),
    word_set(
        "sector setor zone zona subunit subunidade subunidad cuartel talhao subsector subsetor"
    ),
    word_set("valve valvula station"),
    word_set(
        "plot parcela lote quadra gleba potrero modulo module turno tabla treatment tratamento "
        "tratamiento greenhouse estufa invernadero nave cuadro pano piquete"
    ),
    word_set(
        "field campo farm fazenda finca fundo predio rancho equipo site orchard huerto pomar "
        "ranch vineyard"
    ),
)
FARM_RANK = 4
"""The index in `BLOCKS` of the words that usually name a whole farm."""
LATERAL = word_set(
    "lateral laterals laterais laterales lat line lines linha linhas linea lineas ramal ramales "
    "row rows hilera hileras fila fileira tape fita cinta manguera mangueira hose dripline "
    "portagoteros surco"
)
EMITTER = word_set(
    "emitter emitters emissor emissores emisor emisores dripper drippers gotejador gotejadores "
    "gotero goteros got microaspersor microaspersores microsprinkler sprinkler aspersor outlet"
)
REPEAT = word_set(
    "repeat repeats rep reps replicate replica replication repetition repeticao repeticoes "
    "repeticion repeticiones trial"
)
POSITION = word_set("position positions posicao posicion pos ubicacion localizacao location")
POINT = word_set("point ponto punto plant planta tree arbol arvore sample amostra muestra")
ALONG = word_set("on along in na no en ao sobre dentro")

AXES = (
    dict.fromkeys(LATERAL, "lateral")
    | dict.fromkeys(EMITTER | word_set("plant planta"), "emitter")
    | dict.fromkeys(REPEAT, "repeat")
)

MEAN = word_set("mean average avg media medio medias promedio promedios prom total totals totais")
STATISTIC = word_set(
    "sum soma suma subtotal totales median mediana minimum minimo minima maximum maximo maxima max "
    "sd std stdev desvio desviacion desv deviation dp variance variancia varianza cv cvq cvf cu "
    "cuc cud cue cuh du ud eu uniformity uniformidade uniformidad coefficient coeficiente coef "
    "quartile quartil cuartil q25 qm qmed qmedio qmin qmax lowest menores count rango amplitude"
)
# A column with one of these describes the system or is worked out from the readings.
NOT_MEASURED = STATISTIC | word_set(
    "nominal design diseno projeto catalog catalogue catalogo expected esperado esperada teorico "
    "teorica theoretical rated fabricante manufacturer relative relativo relativa difference diff "
    "diferenca diferencia variation variacao variacion error erro sorted ordenado ordenada "
    "ordenados model modelo type tipo brand marca spacing espacamento espaciamiento separacion "
    "length longitud comprimento largo diameter diametro area superficie status estado loss perda "
    "perdida efficiency eficiencia eficiencias class clase classe clasificacion classificacao "
    "crop cultura cultivo variety variedade variedad wind vento viento weather clima"
)
# Among positions these label statistics, though in a header they may mean something else.
SYMBOLS = word_set("x s q σ μ qa uc us lq dulq range") | {"low 1/4", "st. dev.", "st dev"}
RANKED = re.compile(r"\b(?:menores|lowest|low quarter|sorted|ranked|ordenad[oa]s)\b")
"""The title of a table that lists some readings again, in order of size."""
SUMMARY_SHEETS = word_set("summary resumo resumen results resultados")
_SUMMARY = MEAN | STATISTIC | word_set("min n")
_WITH_SUMMARY = _SUMMARY | FLOW | VOLUME | word_set("general geral grand overall standard padrao")
_WITH_SUMMARY |= word_set("estandar de del do da of q l h ml") | BLOCKS[0] | BLOCKS[1] | BLOCKS[2]

_LONGEST_SUMMARY = 120
_WORD = re.compile("(?:q25|[a-z]+)")

RISING = word_set("rising up increasing ascending subida subindo subiendo crescente creciente")
RISING |= word_set("ascendente ida asc")
FALLING = word_set("falling down decreasing descending descida descendo bajada bajando decrescente")
FALLING |= word_set("decreciente descendente volta vuelta desc")

GENERIC_SHEET = re.compile(
    r"(sheet|hoja|planilha|plan|folha|feuille|feuil|tabelle|table|tabela|page|pagina|book|libro|"
    r"data|datos|dados|raw|readings|leituras|lecturas|aforos?|export|test|ensaio|ensayo|"
    r"evaluations?|avaliac(ao|oes)|evaluacion(es)?|measurements|medicoes|mediciones|"
    r"form responses|respostas ao formulario|respuestas de formulario)[ _0-9()]*"
)
"""Sheet names that name no block."""


def is_summary(cell: Cell, strictly: bool = False) -> bool:
    """Tell whether a cell labels a mean, a total or another statistic.

    With `strictly`, the cell must say little else, so that a block may be called Media Luna.
    """
    if not isinstance(cell, str) or len(cell) > _LONGEST_SUMMARY:
        return False
    if cell[-1:].isdigit() and cell.isalnum():
        return cell.lower() == "q25"  # any other is a name such as B12 or CV3
    text = fold(cell)
    words = _WORD.findall(text)
    if _SUMMARY.isdisjoint(words):
        return False
    if not strictly:
        return set(words) != {"n"} or text in ("n", "n:", "n =")
    if not {"total", "subtotal", "promedio", "average", "mean"}.isdisjoint(words):
        return True
    if words[0] in STATISTIC and (len(words[0]) > 6 or words[0] in ("coef", "desv", "desvio")):
        return True
    return _WITH_SUMMARY.issuperset(words) and not re.search(r"\bn\b|[0-9]", text.replace("25", ""))
