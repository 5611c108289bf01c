import type { FieldName } from '../../building/fields.ts';

/** The building fields, and two columns that only a register has. */
type RegisterField = FieldName | 'coordinates' | 'residential';

/** Words that can stand before and after a name without changing what it means. */
export const FILLERS = {
  any: {
    before: 'the building bldg bld block property confirmed actual k 建物 建筑 建築物 건물 楼宇 樓宇',
    after: 'of in per the building buildings bldg block property du_bâtiment de_la_copropriété',
  },
  /** As in "Total no. of flats". Before a system, "no" would turn the meaning round. */
  amount: {
    before: `no nos nr num number numbers of count total tot legal nb nbr nbre nombre de d du des anzahl anz zahl der
      aantal totaal número n_de cantidad di antal antall liczba počet количество число 総 总 總 총 전체`,
    after:
      'count cnt qty total tot no num number nr anzahl gesamt aantal totaal 数 數 数量 數量 數目 수 戸 戶 户 세대 棟',
  },
  height: {
    before: 'max maximum highest above_ground',
    after: 'above_ground above_grade level max sobre_rasante fuori_terra 階 層 层 층',
  },
  presence: {
    before: 'is are there has have a an annual',
    after:
      'system systems installed present fitted provided available yn yes_no flag vorhanden 有無 设置 設置 設備 설치 여부',
  },
};

export const AREA_UNITS = `m2 sqm sq_metres sq_meters square_metres square_meters qm mq м2 平方米 平方公尺 平米 제곱미터
  ft2 sf sq_ft sq_feet square_feet square_foot pi2 平方呎 平方英尺 坪 평 sq_yd sq_yards`;

interface Names {
  /** As `usual`, and preferred to it. */
  best?: string;
  /** These also match with leading and trailing words. */
  usual: string;
  /** These match only as they stand, and only where no usual name does. */
  fallback?: string;
}

/**
 * What registers call each field besides its own name. Case, accents, spaces and punctuation are ignored, so the
 * underscores are only for reading. Singular words (floor, unit, flat) are left out: they number one, not count all.
 */
export const USUAL_NAMES: Partial<Record<RegisterField, Names>> = {
  id: {
    usual: '',
    fallback: `ref reference code key no nr number object_id fid gid osm_id serial_no parcel_id parcel_number apn bbl
      loc_number block_ref block_id block_no block_code 番号 編號 编号 序号 序號 번호 연번 순번`,
  },
  name: {
    usual: `name nom nom_d_usage bezeichnung gebäudename naam nome namn navn nazwa название 名称 名稱 名 住宅名 住宅名称
      団地名 マンション名 物件名 大廈名稱 屋邨名稱 小区名称 社區名稱 단지명 건물명 아파트명 공동주택명`,
    fallback: 'estate estate_name project_name development development_name loc_name nombre',
  },
  address: {
    usual: `address site_address street_address full_address canonical_address postal_address address_1 address_line_1
      std_addr adresse anschrift dirección domicilio adres indirizzo endereço morada adress osoite адрес 住所 所在地 地址 주소
      소재지 도로명주소`,
  },
  neighbourhood: {
    usual: `neighborhood neighbourhood_name neighborhood_name ward ward_name ward_code quartier stadtteil ortsteil barrio
      bairro buurt wijk quartiere suburb 町名 행정동 법정동`,
    // From small areas to large: the first that a file has is read.
    fallback: `zip zip_code zipcode postcode post_code postal_code pcode postcode_district code_postal plz postleitzahl
      código_postal 郵便番号 우편번호 census_tract lsoa msoa community community_district district bezirk arrondissement
      distrito borough boro`,
  },
  use: {
    usual: `use usage use_type use_class main_use primary_use principal_use current_use predominant_use land_use
      predominant_space_use building_type property_type primary_property_type largest_property_use_type occupancy_type
      occupancy_class occupancy_code occ_type occ_class use_code usage_principal usage_1 nutzung nutzungsart gebäudeart gebäudetyp gebäudefunktion uso uso_principal
      gebruiksdoel gebruiksfunctie destinazione_d_uso 用途 主要用途 主用途 용도 주용도 주용도코드명`,
    fallback: 'type category class function occupancy typ tipo funktion functie',
  },
  residential: { usual: 'residential residential_use domestic wohngebäude résidentiel residencial' },
  storeys: {
    usual: `storeys stories storys floors flrs levels n_floors n_storeys n_stories storey_count story_count floor_count level_count max_floor
      max_storey highest_floor top_floor max_floor_lvl max_level num_floor num_story num_storey no_of_floor no_of_storey
      number_of_floor number_of_storey number_of_story flat_storey_count storey_range height_in_storeys height_storeys
      étages niveaux nb_niveau nb_étage nb_niv geschosse geschosszahl geschossanzahl vollgeschosse oberirdische_geschosse
      etagen stockwerke  plantas n_plantas pisos alturas bouwlagen verdiepingen piani andares pavimentos våningar etager etasjer
      kerrosluku kondygnacji kondygnacje podlaží этажей этажность
      階数 地上階数 階数_地上 階建 階層 层数 楼层数 地上层数 層數 樓層數 地上層數 地上樓層數 층수 지상층수 최고층수 최고층`,
    fallback: 'storey story 地上階 樓層 楼层',
  },
  dwellings: {
    usual: `dwellings units apartments apts flats homes suites households dwelling_units residential_units res_units
      units_res housing_units living_units domestic_units apartment_units rental_units rental_flats residential_dwellings
      residential_flats n_dwellings n_units dwelling_count unit_count flat_count apartment_count num_unit no_of_unit number_of_unit
      no_of_flat number_of_dwelling
      logements appartements logts nb_log nb_logement lots_d_habitation lots_à_usage_d_habitation wohnungen wohneinheiten
      wohnungsanzahl  viviendas n_viviendas  departamentos apartamentos woningen wooneenheden appartementen abitazioni alloggi
      appartamenti fogos lägenheter boliger leiligheter asunnot mieszkań bytů квартир
      戸数 住戸数 管理戸数 住宅戸数 世帯数 户数 住户数 套数 房屋总数 戶數 住戶數 單位數 單位數目 住宅單位數目 住宅單位 세대수`,
    fallback: `dwelling_number dwelling_no properties number_of_properties no_of_properties we anzahl_we einheiten
      verblijfsobjecten aantal_verblijfsobjecten unidades 호수 가구수`,
  },
  floor_area_m2: {
    usual: `floor_area gross_floor_area gross_area gfa gia gross_internal_area gross_building_area floor_space
      bldg_area gross_square_feet gross_sq_ft gross_sf gsf square_footage building_sq_ft bldg_sq_ft
      surface_de_plancher surface_plancher shon geschossfläche bruttogeschossfläche bruttogrundfläche bgf
      superficie_construida área_construida vloeroppervlak vloeroppervlakte bruto_vloeroppervlak bvo superficie_lorda
      bruttoarea bruttoareal kerrosala общая_площадь
      延床面積 延べ床面積 延べ面積 延面積 建筑面积 樓面面積 樓地板面積 연면적`,
    fallback: `area building_area total_area living_area residential_area res_area sq_ft square_feet sqm m2 surface surface_habitable
      surface_totale fläche wohnfläche nutzfläche gesamtfläche superficie oppervlakte gebruiksoppervlakte 床面積 面積 面积 면적`,
  },
  occupants: {
    usual: `occupants residents inhabitants habitants résidents bewohner einwohner habitantes residentes ocupantes
      bewoners abitanti moradores жителей 居住者数 入居者数 居住人数 居住人數 住戶人數 거주자수 거주인원`,
    fallback: 'population total_population people persons tenants personen 人口',
  },
  year_built: {
    usual: `year_built yr_built built built_year build_year year_of_build date_built build_date built_date year_constructed
      construction_year year_of_construction construction_date date_of_construction year_completed completion_year
      year_of_completion completion_date date_completed date_of_completion year_property_built
      année_de_construction année_construction date_de_construction baujahr fertigstellung año_de_construcción
      año_construcción anio_construccion bouwjaar oorspronkelijk_bouwjaar anno_di_costruzione anno_costruzione
      ano_de_construção byggår byggeår rakennusvuosi rok_budowy год_постройки
      建築年 建築年月 建築年度 建設年 建設年度 竣工年 竣工年月 竣工年度 築年月 完成年 建成年份 建成年代 竣工日期 落成年份 落成日期
      建築完成日期 준공년도 준공연도 준공일 준공일자 건축년도 사용승인일 사용승인일자`,
    fallback: 'construction_age_band construction_period période_de_construction year_of_intake 入伙年份',
  },
  buildings: {
    usual: `buildings bldgs blocks residential_buildings residential_bldgs residential_blocks
      building_count block_count bâtiments nb_bâtiment anzahl_gebäude gebäudeanzahl edificios
      gebouwen edifici 棟数 栋数 楼栋数 楼栋总数 棟數 座數 樓宇數目 동수`,
  },
  stairs: {
    best: 'internal_staircases_all_floors',
    usual: `stairs staircases stairways stairwells exit_stairs escape_stairs stair_count stair_cores escaliers
      cages_d_escalier treppen treppenhäuser escaleras trappenhuizen 階段数 楼梯数 樓梯數 계단수`,
  },
  corridor_length_m: { usual: 'corridor_length' },
  corridor_width_m: { usual: 'corridor_width' },
  stair_width_m: { usual: 'stair_width' },
  flat_area_m2: { usual: 'flat_area typical_flat_area average_flat_area average_unit_size average_unit_area' },
  ceiling_height_m: { usual: 'ceiling_height' },
  sprinklers: {
    usual: `sprinklers sprinkler sprinklered fire_sprinklers fire_sprinkler automatic_sprinklers automatic_sprinkler
      sprinkler_coverage sprinkleurs gicleurs sprinkleranlage rociadores sprinklerinstallatie
      スプリンクラー 喷淋 自动喷水灭火系统 灑水系統 花灑系統 自動撒水 스프링클러`,
  },
  detection: {
    usual: `detection smoke_detection fire_detection smoke_detectors smoke_detector fire_detectors fire_detector smoke_alarms smoke_alarm détection_incendie
      détecteurs_de_fumée détecteur_de_fumée rauchmelder rauchwarnmelder detectores_de_humo detector_de_humo
      rookmelders rookmelder 住宅用火災警報器 烟感 煙霧偵測器 화재감지기`,
  },
  warning: {
    usual: `fire_alarm fire_alarms fire_warning occupant_warning evacuation_alarm alarme_incendie brandmeldeanlage
      feueralarm alarma_de_incendios alarma_contra_incendios brandmeldinstallatie brandalarm
      自動火災報知 火災報知器 火灾报警 火警警報 火警鐘 화재경보기 자동화재탐지설비`,
    fallback: 'alarm alarms alarm_system warning_system alarme alarma',
  },
  smoke_control: {
    usual:
      'smoke_control smoke_management smoke_ventilation smoke_extraction désenfumage rauchabzug 排煙 排烟 제연설비',
  },
  door_closers: {
    usual: `door_closers door_closer self_closers self_closer self_closing_doors self_closing_door ferme_portes
      ferme_porte türschließer deurdrangers deurdranger`,
  },
  evacuation: { usual: 'evacuation_policy evacuation_strategy strategy_evacuate_building' },
  organisation: { usual: 'safety_organisation_level organisation_level organization_level', fallback: 'organization' },
  staff_trained: { usual: 'staff_trained trained_staff staff_training' },
  emergency_plan: {
    usual: `emergency_plan approved_emergency_plan fire_safety_plan approved_fire_safety_plan evacuation_plan
      fire_emergency_plan 消防計画`,
  },
  test_records: { usual: 'test_records test_record alarm_test_records fire_alarm_test_records fire_alarm_test_record' },
  risk_assessed: { usual: 'fire_risk_assessment fire_risk_assessed' },
  breaker: { usual: 'breakers circuit_breaker circuit_breakers' },
  afdd: { usual: 'afdds afci' },
  wall: {
    usual: `wall_class wall_type wall_material wall_materials external_wall external_walls external_wall_type
      external_wall_material external_wall_materials external_wall_system external_wall_construction exterior_wall
      exterior_walls exterior_wall_type exterior_wall_material ext_wall wall_construction wall_finish cladding_type
      type_of_cladding cladding_material cladding_materials cladding_system cladding_class cladding_category facade
      facade_type facade_material siding external_wall_insulation wall_insulation_type insulation_type acm_category
      acm_type acm acm_cladding hpl hpl_cladding timber_cladding combustible_cladding flammable_cladding unsafe_cladding
      bardage revêtement_de_façade fassade fassadenmaterial fassadenbekleidung fachada gevel gevelbekleding
      外壁 外壁材 外墙材料 외벽 외장재 외벽마감재`,
    fallback: `cladding has_cladding cladding_present cladding_yn is_clad clad external_cladding has_external_cladding
      external_cladding_present walls`,
  },
  access: {
    usual: `access_type type_of_access flat_access access_to_flats access_arrangement corridor_type deck_access
      balcony_access open_deck open_deck_access erschließung ontsluiting 廊下形式 복도유형`,
  },
  stair_protection: {
    usual: `stair_enclosure stairwell_protection staircase_protection stair_type staircase_type stairwell_type
      protected_stair protected_stairs enclosed_stair enclosed_stairs stair_pressurisation stair_pressurization
      pressurised_stair pressurised_stairs pressurized_stair pressurized_stairs`,
  },
  travel_distance_m: {
    usual: `travel_distance max_travel_distance maximum_travel_distance longest_travel_distance escape_distance
      distance_to_stair distance_to_stairs distance_to_nearest_stair fluchtweglänge 歩行距離 보행거리`,
  },
  hazard_at_exit: { usual: 'exit_hazard hazard_at_exit hazard_on_exit_route hazard_on_escape_route' },
  aged_65_share: { usual: '', fallback: 'senior_development seniors_only elderly_only' },
  response_time_min: {
    usual: `response_time fire_response_time fire_service_response_time mean_response_time average_response_time
      avg_response_time attendance_time first_pump_attendance_time first_pump_arriving_attendance_time hilfsfrist
      délai_d_intervention opkomsttijd tiempo_de_respuesta`,
  },
  latitude: {
    usual: 'latitude lat breitengrad latitud latitudine breedtegraad широта 緯度 纬度 위도',
    fallback: 'y y_coordinate y_coord coord_y point_y',
  },
  longitude: {
    usual: 'longitude lon lng long längengrad longitud longitudine lengtegraad долгота 経度 经度 經度 경도',
    fallback: 'x x_coordinate x_coord coord_x point_x',
  },
  coordinates: {
    usual: `coordinates coords lat_lon lat_long lat_lng latitude_longitude lon_lat lng_lat long_lat longitude_latitude
      geo_point geo_point_2d geolocation coordonnées coordonnées_gps koordinaten coordenadas 座標 坐标 좌표`,
    fallback: 'geometry geom the_geom wkt geo_shape location location_1 position point centroid gps geometrie',
  },
};

/** What a building's identifier is called, such as building_id, AssetRef or a national register's key. */
export const IDENTIFIER = new RegExp(
  [
    '^[a-z]{0,4}(building|bldg|property|asset|premises|batiment|batimentgroupe|gebaude|objekt|pand|edificio)' +
      '(id|identifier|identificatie|ref|reference|referencenumber|code|key|uid)$',
    '^id(building|batiment|gebaude|edificio)$',
    '^(identifier|identifiant|identificatie|identificador|uid|uuid|uniqueid|uprn|egid|bin|registrationnumber)$',
    '^(gebaudenummer|objektnummer|numerodimmatriculation|referenciacatastral|建物id|建物番号|管理番号|단지코드|관리번호)$',
  ].join('|'),
);
