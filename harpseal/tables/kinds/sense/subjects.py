"""Columns that no model reads, but that tell whose numbers a row holds."""

from harpseal.i18n import N_
from harpseal.tables.kinds.declaration import Column, Subject

SPECIES = Subject(
    Column(
        "mmsp",
        N_("Species of seal"),
        "label",
        "species|sp|spp|species name|species code|seal species|seal type|predator|pred"
        "|predator species|predator name|predator code|mmspcode|consumer|taxon|scientific name"
        "|common name|latin name|espèce|espèces|code espèce|espèce de phoque|prédateur"
        "|espèce prédatrice|nom scientifique|nom commun",
        optional=True,
        labels={
            "harp_seal": "harp|harps|harp seals|seal harp|greenland seal|pagophilus"
            "|pagophilus groenlandicus"
            "|phoca groenlandica|p groenlandicus|p groenlandica|phoque du groenland"
            "|phoques du groenland|grønlandssel|seh",
            "grey_seal": "grey|gray|grey seals|gray seal|gray seals|halichoerus grypus|h grypus"
            "|phoque gris|phoques gris",
            "hooded_seal": "hood|hoods|hooded|hood seal|hooded seals|cystophora cristata|c cristata"
            "|phoque à capuchon|phoques à capuchon|klappmyss",
            "ringed_seal": "ringed|ringed seals|pusa hispida|phoca hispida|phoque annelé",
            "harbour_seal": "harbour seals|harbor seal|harbor seals|common seal|phoca vitulina"
            "|phoque commun",
            "bearded_seal": "bearded|bearded seals|erignathus barbatus|phoque barbu",
        },
    ),
    "harp_seal",
    N_("harp seals"),
)
OUR_STOCK = "northwest_atlantic"
# Which stock belongs depends on the assessment, so the reader never picks one.
STOCK = Subject(
    Column(
        "stock",
        "",
        "label",
        "stocks|stock name|stock code|stock id|stock key label|fish stock|herd|population|pop"
        "|subpopulation|population name|management unit|troupeau|nom du stock|unité de gestion",
        labels={
            OUR_STOCK: "nw atlantic|nwa|atlantique nord ouest",
            "greenland_sea": "west ice|jan mayen|harpwest|mer du groenland",
            "white_sea": "barents sea|white sea barents sea|barents sea white sea|east ice|harpeast"
            "|mer blanche|mer de barents",
        },
    )
)
QUANTITY = Subject(
    Column(
        "variable",
        "",
        "label",
        "scenario|simulation|model run|replicate|indicator|measure|metric|quantity|statistic"
        "|scénario|indicateur|mesure|statistique",
    )
)
FEMALES = Subject(
    Column(
        "sex",
        "",
        "label",
        "gender|sexe",
        labels={"female": "f|females|femelle|femelles", "male": "m|males|mâle|mâles"},
    ),
    "female",
    N_("females"),
)
OF_EVERY_KIND = (SPECIES, STOCK, QUANTITY)

# These two say how to take a row, rather than whose it is.
UNIT = Column("unit", "", "label", "units|uom|scale|scalar factor|multiplier|unité|unités|échelle")
VERDICT = Column(
    "include",
    "",
    "label",
    "included|exclude|excluded|omit|use|used|keep|valid|dietanalysis|inclure|exclure|exclu|valide",
    labels={
        "unobserved": "model|modelled|modeled|model fit|model estimate|fitted|predicted|projected"
        "|projection|forecast|simulated|tac|quota|modèle|prévision|prédit"
    },
)
