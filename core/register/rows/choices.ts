import { isUnknown, parseYesNo, squash, words } from '../../tables/cells/values.ts';
import { type CellReader, type ColumnStyle, UNKNOWN } from './reading.ts';

/** Other words for each choice, besides its own and those for yes and no. */
const CHOICES: Record<string, Record<string, string>> = {
  sprinklers: {
    full: 'fully fully_sprinklered full_coverage complete throughout total complet vollständig voll completo volledig 全部 전체',
    partial: `part partly partially partially_sprinklered partial_coverage corridors corridors_only common_areas
      common_areas_only partiel teilweise parcial gedeeltelijk 一部 部分 일부`,
    none: 'no_sprinklers unsprinklered not_sprinklered',
    yes: 'sprinklered',
  },
  evacuation: {
    full: `simultaneous simultaneous_evacuation full_evacuation evacuate temporary_simultaneous
      temporary_simultaneous_evacuation`,
    stay_put: 'defend_in_place stay_put_defend_in_place stay_put_policy shelter_in_place stay_safe',
  },
  organisation: { high: 'good', middle: 'medium average', low: 'poor' },
  access: {
    corridor: `corridors corridor_access internal_corridor enclosed_corridor central_corridor double_loaded_corridor lobby
      hallway couloir mittelflur innenflur pasillo 中廊下 内廊下 内廊 복도식 중복도`,
    open_deck: `deck deck_access open_deck_access balcony balcony_access open_balcony access_balcony gallery gallery_access
      walkway external_walkway open_corridor external_corridor exterior_corridor breezeway coursive laubengang galerij
      loftgång svalgang 片廊下 外廊下 開放廊下 外廊 편복도`,
    stair: `stairs staircase stairwell stair_access staircase_access direct_to_stair off_stair point_access close
      escalier treppenhaus spänner portiek escalera 階段室 階段室型 계단식`,
  },
  stair_protection: {
    open: 'unenclosed unprotected not_enclosed not_protected open_stair ouvert offen abierta',
    enclosed: 'protected enclosed_stair protected_stair lobbied lobby_protected encloisonné protegida',
    pressurised: `pressurized pressurisation pressurization pressurised_stair pressurized_stair positive_pressure
      surpression überdruck presurizada 加圧 가압`,
  },
};

/** Answers that name no one choice. */
const OPEN_ANSWERS = new Set(words('other mixed various autre sonstige その他 기타 혼합식 타워형'));

/** What yes and no mean, by the field and its column's name. */
const ANSWERS: [heading: RegExp, yes: string, no?: string][] = [
  [/^sprinklers:/, 'yes', 'none'],
  [/^access:.*(deck|balcony)/, 'open_deck'],
  [/^stair_protection:.*pressur/, 'pressurised'],
  [/^stair_protection:.*(protect|enclos)/, 'enclosed', 'open'],
];

export function choiceReader(field: string, options: string[], { heading = field }: ColumnStyle): CellReader {
  const choices = new Map(
    options.flatMap((option) => words(`${option} ${CHOICES[field]?.[option] ?? ''}`).map((word) => [word, option])),
  );
  const [, yes, no] = ANSWERS.find(([pattern]) => pattern.test(`${field}:${squash(heading)}`)) ?? [];
  return (cell) => {
    const text = String(cell);
    const answer = yes === undefined ? undefined : parseYesNo(text);
    if (answer !== undefined) return { value: answer ? yes : no };
    const value = choices.get(squash(text));
    if (value !== undefined) return { value };
    const isOpen = isUnknown(text) || OPEN_ANSWERS.has(squash(text));
    return isOpen ? UNKNOWN : { fault: `${field} must be one of ${options.join(', ')}` };
  };
}
