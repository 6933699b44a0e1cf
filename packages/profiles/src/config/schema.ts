import { z } from "zod";

export const LEAVE_EMPTY = "leaveEmptyToken";
export const RELOAD_DEBOUNCE_MS = 200;
const RESERVED_VALUES = ["Monitors", "MonitorsByTag", "PowerState"];
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const milliseconds = (fallback: number) =>
  z
    .int()
    .max(LONGEST_TIMER_MS)
    .default(fallback)
    .transform((ms) => Math.max(ms, 0));
const weight = z.int().min(1).default(1);
const text = z.union([z.string(), z.number(), z.boolean()]).transform(String);

const StaticValues = z
  .record(z.string(), text)
  .default({})
  .superRefine((values, context) => {
    for (const key of RESERVED_VALUES.filter((name) => name in values)) {
      const params = { hint: "Give the value another name." };
      context.addIssue({ code: "custom", path: [key], message: "is a reserved name", params });
    }
  });

const RequiredMonitor = z
  .object({
    name: z.string().optional(),
    description: z.string().optional(),
    monitor_tag: z.string().optional(),
    match_name_using_regex: z.boolean().default(false),
    match_description_using_regex: z.boolean().default(false),
  })
  .refine((rule) => rule.name !== undefined || rule.description !== undefined, {
    message: "needs a name or a description",
    params: { hint: "`hyprctl monitors all` lists both." },
  });

const Conditions = z.object({
  power_state: z.enum(["AC", "BAT"]).optional(),
  lid_state: z.enum(["Opened", "Closed"]).optional(),
  required_monitors: z.array(RequiredMonitor).default([]),
});

const hooks = {
  pre_apply_exec: z.string().optional(),
  post_apply_exec: z.string().optional(),
};

const profileShape = {
  config_file: z.string().min(1, "is empty"),
  config_file_type: z.enum(["static", "template"]).default("static"),
  static_template_values: StaticValues,
  ...hooks,
};

const Profile = z.object({
  ...profileShape,
  conditions: Conditions.refine(({ required_monitors }) => required_monitors.length > 0, {
    message: "needs at least one of required_monitors",
    params: { hint: 'Add [[profiles.NAME.conditions.required_monitors]] with name = "eDP-1".' },
  }).prefault({}),
});

const FallbackProfile = z.object({
  ...profileShape,
  conditions: Conditions.refine(
    (given) => !given.power_state && !given.lid_state && given.required_monitors.length === 0,
    {
      message: "cannot be given: the fallback applies when no profile does",
      params: { hint: "Remove the conditions, or move it under [profiles]." },
    },
  ).prefault({}),
});

const ObjectPath = z
  .string()
  .refine((path) => path === "" || path === LEAVE_EMPTY || /^\/$|^(\/\w+)+$/.test(path), {
    message: "is not a D-Bus object path",
    params: { hint: "`upower -e` lists them." },
  });

const MatchRule = z
  .object({
    sender: z.string().optional(),
    interface: z.string().optional(),
    member: z.string().optional(),
    object_path: ObjectPath.optional(),
  })
  .refine(
    (rule) =>
      rule.sender !== undefined ||
      [rule.interface, rule.member, rule.object_path].some((field) => field !== LEAVE_EMPTY),
    "needs at least one of sender, interface, member and object_path",
  );

const ReceiveFilter = z
  .object({ name: z.string().optional(), body: z.string().optional() })
  .refine(({ name, body }) => name !== undefined || body !== undefined, "needs a name or a body");

const BusEvents = z
  .object({
    dbus_signal_match_rules: z.array(MatchRule).default([]),
    dbus_signal_receive_filters: z.array(ReceiveFilter).optional(),
    dbus_query_object: z
      .object({
        destination: z.string().optional(),
        path: ObjectPath.optional(),
        method: z.string().optional(),
        args: z.array(z.object({ arg: z.string().min(1, "is empty") })).default([]),
        expected_discharging_value: text.optional(),
        expected_lid_closing_value: text.optional(),
      })
      .prefault({}),
  })
  .prefault({});

/** hyprdynamicmonitors' config.toml. `exec_timeout_ms` is our one addition. */
export const ConfigSchema = z.object({
  general: z
    .object({
      destination: z.string().min(1, "is empty").default("$HOME/.config/hypr/monitors.conf"),
      debounce_time_ms: milliseconds(50),
      exec_timeout_ms: z.int().min(1).max(LONGEST_TIMER_MS).default(30_000),
      ...hooks,
    })
    .prefault({}),
  scoring: z
    .object({
      name_match: weight,
      description_match: weight,
      power_state_match: weight,
      lid_state_match: weight,
    })
    .prefault({}),
  hot_reload_section: z.object({ debounce_time_ms: milliseconds(RELOAD_DEBOUNCE_MS) }).prefault({}),
  notifications: z
    .object({
      disabled: z.boolean().default(false),
      timeout_ms: z.int().min(-1).max(LONGEST_TIMER_MS).default(10_000),
    })
    .prefault({}),
  static_template_values: StaticValues,
  profiles: z.record(z.string(), Profile).default({}),
  fallback_profile: FallbackProfile.optional(),
  power_events: BusEvents,
  lid_events: BusEvents,
  /** The colours of an editor that we do not offer. */
  tui: z.unknown().optional(),
});

export type ConfigSections = z.output<typeof ConfigSchema>;
export type ProfileSection = z.output<typeof Profile>;
export type BusSection = z.output<typeof BusEvents>;
