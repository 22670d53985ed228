"""Lists the words that addresses are made of, in Portuguese, Spanish, English, Italian, French and German."""

from gisroute.base.folding import word_set


def _spellings(groups: str) -> dict[str, str]:
    """Map every word of each comma-separated group to the group's first."""
    return {word: group.split()[0] for group in groups.split(",") for word in group.split()}


LEADING_KINDS = _spellings("""
    rua r calle cl cll c rue, via v, avenida av ave avenue avda aven avd avn viale vle,
    travessa tv trav trv tvr tr tvp travesia traversa, alameda al ala alam,
    praca pc pca pr prc plaza pza plz piazza pzza piazzale ple piazzetta, largo lg lgo,
    estrada est estr es estrda strada, rodovia rod rv carretera ctra autopista, beco bc bco bec callejon vicolo,
    viela ve vla vep ruela, passagem ps psg pas psp passeio pasaje pje psje paseo, acesso ac acs acceso,
    caminho cm cam camino, viaduto vd vdto, corso cso, carrera cra kr cr, boulevard bulevar blvd bv bd,
    ladeira ld lad, servidao sv, jiron jr, vp, rp,
    chemin chem, impasse imp, allee, place pl, route rte, quai, cours
""")
TRAILING_KINDS = _spellings("""
    rua street st strasse str, avenida avenue ave av allee, road rd, drive dr, lane ln, court ct, circle cir,
    praca square sq platz, place pl, boulevard blvd, rodovia highway hwy, way weg, trail trl, terrace ter,
    parkway pkwy, loop, beco alley aly gasse, crescent cres
""")
GLUED_KINDS = ("strasse", "str", "gasse", "platz", "allee", "weg")

SAINT = "sao"
TITLES = _spellings("""
    sao santo santa sto sta san sant saint sainte sankt st, senhora sra nsra ns nsa nossa nuestra senora,
    doutor doutora dr dra doctor doctora dottor dottore dott doktor,
    professor professora prof profa prfa profesor profesora professore, engenheiro engenheira eng engo ingeniero ing,
    coronel cel cnel colonel colonnello, general gen gal gral generale, marechal mal mariscal maresciallo,
    capitao cap capitan captain capt capitano, tenente ten tte teniente, major maj, sargento sgt sgto sarg, cabo,
    soldado sd sold, almirante alm almte, brigadeiro brig, comandante cmte cmt comte, comendador com comend,
    presidente pres pdte president, governador gov gobernador, senador sen, deputado deputada dep diputado,
    vereador vereadora ver, prefeito pref, ministro min, desembargador des desemb, conselheiro cons,
    embaixador emb, padre pe, frei fr fray, monsenhor mons monsenor monsignor, conego, cardeal cardenal cardinale,
    bispo obispo, irmao irma, madre, pastor, papa, dom don, dona dna, barao br bar baron, baronesa,
    visconde visc vsc, conde, condessa, marques marq, duque, princesa, rei rey, rainha reina, senhor, apostolo,
    maestro, jornalista jorn, arquiteto arq
""")
SHORT_FORMS = _spellings("""
    junior jr, filho fo, sobrinho sobr, jardim jd jdm jard, parque pq pque, vila vl, conjunto cj conj,
    residencial res, francisco fco, fort ft, mount mt
""")
COMPASS = _spellings("north n, south s, east e, west w, northeast ne, northwest nw, southeast se, southwest sw")
# The codes that follow a town's name in Brazil, the United States and Canada.
STATES = word_set("""
    ac al am ap ba ce df es go ma mg ms mt pa pb pe pi pr rj rn ro rr rs sc se sp to
    ak ar az ca co ct dc de fl ga hi ia id il in ks ky la md me mi mn mo nc nd ne nh nj nm nv ny oh ok or ri sd tn tx
    ut va vt wa wi wv wy ab bc mb nb nl ns on qc sk
""")
COUNTRIES = frozenset(("brasil", "brazil", "br", "usa", "us", "united states", "portugal", "italia", "france", "chile"))
DISTRICT_WORDS = word_set("centro center centre jardim jd vila vl parque pq conjunto cj residencial bairro barrio zona")
LINKS = word_set("""
    de da do das dos del della delle dello dei degli di du la las los el le les of the von der den dem e y d and
""")
PLACEHOLDERS = ("sem nome", "sem denomina", "sin nombre", "senza nome", "unnamed", "no name")

# What may follow a street and its number without saying where the house is.
UNITS = word_set("""
    apartamento apartment apto apt ap apart depto dpto dept departamento bloco bl block casa cs sala loja lote lt
    quadra qd manzana mz torre piso andar unit suite ste flat floor interno int scala piano oficina whg km
""")
REMARKS = ("fundos", "fds", "terreo", "sobreloja", "lado par", "lado impar")
