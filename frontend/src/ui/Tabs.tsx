import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import type { Option } from "./fields";

interface TabsProps<T extends string> {
  label: string;
  value: T;
  options: readonly Option<T>[];
  onChange: (value: T) => void;
  /** The panel of the chosen tab. */
  children?: ComponentChildren;
}

/** Tabs within a page, moved between with the arrow, Home and End keys. */
export function Tabs<T extends string>({
  label,
  value,
  options,
  onChange,
  children,
}: TabsProps<T>): JSX.Element {
  const id = useId();

  function move(event: KeyboardEvent): void {
    const at = options.findIndex((option) => option.value === value);
    const targets: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowRight: at + 1,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    const next = target === undefined ? undefined : options.at(target % options.length);
    if (!next) return;
    event.preventDefault();
    onChange(next.value);
    document.getElementById(`${id}-${next.value}`)?.focus();
  }

  return (
    <div class="stack">
      <div class="tabs" role="tablist" aria-label={label} onKeyDown={move}>
        {options.map((option) => (
          <button
            key={option.value}
            id={`${id}-${option.value}`}
            type="button"
            role="tab"
            aria-selected={option.value === value}
            aria-controls={id}
            tabIndex={option.value === value ? 0 : -1}
            onClick={() => onChange(option.value)}
          >
            {option.label}
          </button>
        ))}
      </div>
      <div id={id} class="stack" role="tabpanel" aria-labelledby={`${id}-${value}`}>
        {children}
      </div>
    </div>
  );
}

interface LinkTabsProps {
  label: string;
  links: readonly { href: string; label: string; current: boolean }[];
}

/** Tabs that lead to sibling pages. */
export function LinkTabs({ label, links }: LinkTabsProps): JSX.Element {
  return (
    <nav class="tabs" aria-label={label}>
      {links.map((link) => (
        <a key={link.href} href={link.href} aria-current={link.current ? "page" : undefined}>
          {link.label}
        </a>
      ))}
    </nav>
  );
}
