/** Lower case, with no accents, spaces or punctuation: how names and words are compared. */
export function squash(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/ß/g, 'ss')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .normalize('NFC');
}

/** Lower-case words with no accents, parted by single spaces. camelCase is parted too. */
export function plainWords(text: string): string {
  return text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ');
}

/** A list written with spaces between its words, each squashed. */
export function words(list: string): string[] {
  return list.trim().split(/\s+/).map(squash);
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/\p{Cs}$/u, '')}...` : text;
}

/** Users' text for a message. */
export function quote(text: string): string {
  return `"${shortened(text, 60)}"`;
}

const YES = words(`
  yes y true t 1 present installed fitted provided available ja j wahr waar vorhanden aanwezig oui o vrai sí s
  verdadero vero sim verdadeiro kyllä tak ano igen evet da да так ναι כן نعم ya có 是 有 はい あり 有り 예 네 유 있음 설치`);
const NO = words(`
  no n false f 0 none absent not_installed not_fitted not_present not_provided nein falsch keine nicht_vorhanden
  nee onwaar geen non faux aucun falso ninguno não nej nei ei nie ne nem hayır nu нет ні όχι לא لا tidak không
  否 不 无 無 没有 沒有 いいえ なし 無し 아니오 아니요 무 없음 미설치`);
const ANSWERS = new Map([...YES.map((word) => [word, true] as const), ...NO.map((word) => [word, false] as const)]);
const TICK = /^[✓✔☑✅○◯〇]\uFE0F?$/u;
const CROSS = /^[✗✘×❌]\uFE0F?$/u;

/** A bare x is no answer: it means yes on a European form and no on an East Asian one. */
export function parseYesNo(text: string): boolean | undefined {
  const trimmed = text.trim();
  if (TICK.test(trimmed)) return true;
  if (CROSS.test(trimmed)) return false;
  if (/\d/.test(trimmed)) return /^[01]([.,]0+)?$/.test(trimmed) ? trimmed[0] === '1' : undefined;
  return isUnknown(trimmed) || trimmed.includes('?') ? undefined : ANSWERS.get(squash(trimmed));
}

const UNKNOWN = new Set(
  words(`
    na nan null nil nd nk nc ka nb nvt sd tbc tbd unknown unk not_known not_available not_applicable not_stated
    not_recorded no_data missing blank unanswered dont_know do_not_know unsure not_sure not_captured not_filled_in not_filled
    not_specified unspecified not_given not_reported not_entered not_set not_assessed not_surveyed undefined
    undetermined no_information no_info no_answer no_value to_be_confirmed to_be_determined pending invalid
    unbekannt keine_angabe keine_angaben ohne_angabe nicht_angegeben nicht_bekannt nicht_erfasst nicht_ausgefüllt
    inconnu inconnue indéterminé non_renseigné non_renseignée non_connu non_communiqué non_précisé non_disponible sans_objet
    desconocido desconocida sin_datos sin_dato sin_información sin_especificar no_consta no_disponible no_informado no_aplica
    onbekend niet_ingevuld niet_bekend niet_van_toepassing geen_gegevens sconosciuto non_disponibile non_indicato non_compilato
    non_specificato desconhecido não_informado não_preenchido não_disponível sem_informação sem_dados okänd okänt
    uppgift_saknas ej_angivet ukendt uoplyst ikke_oplyst ikke_udfyldt ukjent ikke_oppgitt ikke_utfylt tuntematon ei_tietoa
    ei_tiedossa nieznany brak_danych nie_podano neznámo nezjištěno neuvedeno nevyplněno ismeretlen nincs_adat bilinmiyor
    necunoscut неизвестно не_заполнено не_указано нет_данных не_определено невідомо немає_даних άγνωστο
    不明 不詳 不详 未知 未記入 未入力 未填写 未填寫 未填 暂无 暂无数据 無資料 미상 모름 미입력 미기재 정보없음`),
);

/** Blank, or one of the ways in which exports and people write that they do not know. */
export function isUnknown(text: string): boolean {
  return /^[\s\p{Pd}.?*_\0]*$|^\\N$/u.test(text) || (text.length < 30 && UNKNOWN.has(squash(text)));
}

/** Text in one Unicode form, without control characters or the ="..." that keeps a spreadsheet off leading zeros. */
export function cleanText(text: string): string {
  if (/^[ -<>-~]*$/.test(text)) return text;
  return text
    .replace(/^="([^"]*)"$/, '$1')
    .replace(/[\p{Cc}\p{Cs}\p{Zs}]/gu, ' ')
    .normalize()
    .trim();
}

/** Users' names for a message. */
export function listed(names: string[], most = 12): string {
  const more = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).map(quote).join(', ') + more;
}
