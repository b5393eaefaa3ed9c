/**
 * The engine's operations, in the order of modules/engine/pw_operations.h, each with its rough cost in
 * instructions a pixel: without an FPU, and with one where that differs.
 */
// prettier-ignore
const COSTS = {
  END: [1], JUMP: [1], JUMP_IF: [10], JUMP_UNLESS: [10], JUMP_IF_LESS: [12], JUMP_UNLESS_LESS: [12],
  ALLOCATE: [500], LOAD_U8: [9], LOAD_I8: [9], LOAD_U16: [10], LOAD_I16: [10], LOAD_32: [10], LOAD_64: [12],
  STORE_8: [9], STORE_16: [10], STORE_32: [10], STORE_64: [12], PALETTE_AT: [48], PALETTE_CYCLE: [50],
  INDEX: [4], COLUMN: [6], ROW: [6], X: [55, 8], Y: [8], Z: [4], AXIS_D: [320], OUTPUT: [13], MOVE: [5],
  SELECT: [9], ADD_I: [5], SUB_I: [5], MUL_I: [5], DIV_I: [7], REM_I: [7], MOD_I: [12], MIN_I: [6],
  MAX_I: [6], LT_I: [5], LE_I: [6], EQ_I: [6], NE_I: [6], AND: [5], OR: [5], XOR: [5], SHL: [5], SHR: [5],
  USHR: [5], CLZ: [14], ADD_F: [45, 5], SUB_F: [45, 5], MUL_F: [38, 5], MULADD_F: [78, 7], DIV_F: [50, 5],
  NEG_F: [4], ABS_F: [4], MIN_F: [16, 8], MAX_F: [16, 8], CLAMP_F: [22, 9], LT_F: [14, 5], LE_F: [14, 5],
  EQ_F: [12, 5], NE_F: [12, 6], TRUTHY_F: [6], FLOOR_F: [16], FRACT_F: [28, 17], REM_F: [55, 42],
  MOD_F: [70, 48], SQRT_F: [50, 6], SIN_F: [70, 48], COS_F: [70, 45], EXP2_F: [50], LOG2_F: [65, 42],
  POW_F: [170, 105], ATAN2_F: [140, 70], ADD_D: [90], SUB_D: [90], MUL_D: [130], DIV_D: [200], NEG_D: [10],
  ABS_D: [10], MIN_D: [70], MAX_D: [70], CLAMP_D: [80], LT_D: [45], LE_D: [45], EQ_D: [40], NE_D: [40],
  TRUTHY_D: [15], FLOOR_D: [50], FRACT_D: [160], REM_D: [150], MOD_D: [250], SQRT_D: [400], SIN_D: [550],
  COS_D: [550], EXP2_D: [1300], LOG2_D: [1500], POW_D: [3000], ATAN2_D: [3000], I_TO_F: [26, 4],
  U_TO_F: [26, 6], D_TO_F: [70], FROUND: [60], I_TO_D: [50], U_TO_D: [50], F_TO_D: [35], F_TO_I: [16],
  D_TO_I: [40], FLOOR_TO_I: [16], F_TO_INDEX: [30, 24], D_TO_INDEX: [150], WAVE: [48, 38],
  TRIANGLE: [32, 20], EASE: [32, 18], NOISE_1: [58, 47], NOISE_2: [100, 89], NOISE_3: [165, 154],
  SCRAMBLE: [13], RANDOM: [28, 17], RGB: [40], HSV: [60], RED: [24, 12], GREEN: [24, 12], BLUE: [24, 12],
  MIX_COLORS: [40], ADD_COLORS: [22], SCALE_COLOR: [28], PALETTE_AT_Q: [42], PALETTE_CYCLE_Q: [40],
  X_Q: [7], Y_Q: [5], Z_Q: [4], ABS_I: [6], CLAMP_I: [9], MULADD_Q: [11], SCALEADD_Q: [9], Q_TO_F: [24, 5],
  F_TO_Q: [14, 8], F_TO_LIMITED_Q: [12, 7], D_TO_SCALE: [40], WAVE_Q: [25], TRIANGLE_Q: [7], EASE_Q: [13],
  NOISE_1_Q: [36], NOISE_2_Q: [70], NOISE_3_Q: [125], RANDOM_Q: [14], RGB_Q: [24], HSV_Q: [32],
  MIX_COLORS_Q: [35], SCALE_COLOR_Q: [18], EACH: [100], SUM_I: [6], SUM_F: [45, 7], SUM_D: [90],
  WITHIN: [8], IF_WITHIN: [8], REQUIRE_ROOM: [7], REQUIRE_VALUE: [7], FACT: [30], PLACE: [90], PERLIN_AXIS: [50], PERLIN: [190, 170],
  PAIR: [10], CANVAS_ENTRY: [11], CANVAS_GET: [17], CANVAS_SET: [17], CANVAS_FADE: [30],
  CANVAS_BLUR: [30], CANVAS_SCROLL: [30], CANVAS_FILL: [30], CANVAS_PEN: [10], CANVAS_LINE: [500, 150],
  CANVAS_STAMP: [300],
} satisfies Record<string, [number, number?]>;

export type Operation = keyof typeof COSTS;

export const OPERATIONS = Object.keys(COSTS) as Operation[];

export function costOf(operation: Operation): { withFpu: number; withoutFpu: number } {
  const [withoutFpu, withFpu = withoutFpu] = COSTS[operation] as [number, number?];
  return { withFpu, withoutFpu };
}
