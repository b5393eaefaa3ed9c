import type { JSX } from "preact";

const PATHS = {
  lights: "M9 18h6M10 21h4M9 15c0-2-3-3-3-6a6 6 0 0 1 12 0c0 3-3 4-3 6z",
  code: "m8 7-5 5 5 5M16 7l5 5-5 5M13.5 5l-3 14",
  tune: "M4 7h9m4 0h3M4 17h3m4 0h9M15 4v6M9 14v6",
  pulse: "M2 16h4V7h4v9h3V7h6v9h3",
  power: "M12 3v9M7 6.5a8 8 0 1 0 10 0",
  plus: "M12 5v14M5 12h14",
  close: "M6 6l12 12M18 6 6 18",
  trash: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  down: "m6 9 6 6 6-6",
  up: "m6 15 6-6 6 6",
  play: "M8 5v14l11-7z",
  star: "m12 4 2.5 5.2 5.7.8-4.1 4 1 5.7-5.1-2.7-5.1 2.7 1-5.7-4.1-4 5.7-.8z",
  stop: "M7 7h10v10H7z",
  edit: "M4 20h4L20 8l-4-4L4 16zM13 7l4 4",
  send: "M12 19V5M6 11l6-6 6 6",
  wifi: "M2 9a15 15 0 0 1 20 0M5.5 13a10 10 0 0 1 13 0M9 16.5a5 5 0 0 1 6 0M12 20v.1",
  lock: "M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4",
  grid: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z",
  stream: "M3 8h12m-3-3 3 3-3 3M9 16h12m-3-3 3 3-3 3",
  box: "M3 4h18v5H3zM5 9v11h14V9M10 13h4",
  chip: "M6 6h12v12H6zM10 2v4M14 2v4M10 18v4M14 18v4M2 10h4M2 14h4M18 10h4M18 14h4",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function Logo(): JSX.Element {
  return (
    <svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
      <path d="M5 22 16 9l11 13" fill="none" stroke="#6b6b7d" stroke-width="2" />
      <circle cx="5" cy="22" r="4.5" fill="#ff5d73" />
      <circle cx="16" cy="9" r="4.5" fill="#ffc163" />
      <circle cx="27" cy="22" r="4.5" fill="#5cd6ff" />
    </svg>
  );
}
