/** The farm's chlorine products and acids. */

import type { JSX } from "preact";
import { api, call, useAction, useLoad } from "../../api";
import { EquipmentList } from "../../farms/EquipmentList";
import { defineText, formatNumber, message } from "../../i18n";
import {
  Button,
  Dialog,
  Empty,
  ErrorNotice,
  Form,
  Loaded,
  NumberField,
  Select,
  TextField,
} from "../../ui";
import { useFields } from "../../ui/useFields";
import { type Chemical, chemicalOf, type Product } from "../chemicals";
import { loadProducts, loadRanges, type Ranges } from "../lists";

const common = defineText("settings");
const t = defineText("care/plan");

type Kind = Product["kind"];

const strength = ({ strength_pct }: Product) => `${formatNumber(strength_pct)} %`;

export function productLabel(product: Product): string {
  return `${product.name} (${strength(product)})`;
}

function kindName(kind: Kind): string {
  return message(`care.kind_${kind}`).replace(/^./u, (first) => first.toUpperCase());
}

interface DialogProps {
  item: Product | null;
  /** Offers only products of this sort. */
  chemical?: Chemical;
  onClose: (saved?: Product) => void;
}

function ProductForm({ item, chemical, onClose, ranges }: DialogProps & { ranges: Ranges }) {
  const { values, bind } = useFields({
    name: item?.name ?? "",
    kind: (item?.kind ?? "") as Kind | "",
    strength_pct: item?.strength_pct ?? null,
  });
  const { name, kind, strength_pct } = values;
  const [min, max] = (kind && ranges.strength_pct[kind]) || [];
  // The field checks only what is typed, and the kind may be changed after that.
  const unsold =
    strength_pct !== null && (strength_pct < (min ?? 0) || strength_pct > (max ?? 100));
  const save = useAction(async () => {
    if (!kind || strength_pct === null || unsold) return;
    const body = { name, kind, strength_pct };
    const params = { path: { product_id: item?.id ?? "" } };
    onClose(
      await call(
        item
          ? api.PUT("/api/v1/products/{product_id}", { params, body })
          : api.POST("/api/v1/products", { body }),
      ),
    );
  });
  const kinds = (Object.keys(ranges.strength_pct) as Kind[]).filter(
    (each) => !chemical || chemicalOf(each) === chemical,
  );
  const range = { kind_key: `care.kind_${kind}`, low_strength_pct: min, high_strength_pct: max };
  return (
    <Form onSubmit={save.run}>
      <TextField {...bind("name")} label={t("productName")} required maxLength={200} />
      <Select<Kind | "">
        {...bind("kind")}
        label={t("productKind")}
        required
        options={[
          { value: "", label: t("choose") },
          ...kinds.map((value) => ({ value, label: kindName(value) })),
        ]}
      />
      <NumberField
        {...bind("strength_pct")}
        label={t("strength")}
        hint={kind && t(chemicalOf(kind) === "acid" ? "strengthAcid" : "strengthChlorine")}
        error={kind && unsold ? message("care.refused_strength_pct", range) : null}
        unit="pct"
        required
      />
      <ErrorNotice error={save.error} />
      <Button type="submit" variant="primary" busy={save.busy}>
        {common("save")}
      </Button>
    </Form>
  );
}

export function ProductDialog(props: DialogProps): JSX.Element {
  const ranges = useLoad(loadRanges);
  return (
    <Dialog title={props.item?.name ?? t("addProduct")} onClose={() => props.onClose()}>
      <Loaded state={ranges}>{(loaded) => <ProductForm {...props} ranges={loaded} />}</Loaded>
    </Dialog>
  );
}

export function Products(): JSX.Element {
  return (
    <EquipmentList<Product>
      title={t("products")}
      addLabel={t("addProduct")}
      empty={
        <Empty icon="flask" title={t("noProducts")}>
          {t("noProductsHint")}
        </Empty>
      }
      columns={[
        { header: t("productKind"), cell: ({ kind }) => kindName(kind) },
        { header: t("strength"), cell: strength, numeric: true },
      ]}
      load={loadProducts}
      remove={(product_id) =>
        call(api.DELETE("/api/v1/products/{product_id}", { params: { path: { product_id } } }))
      }
      editor={ProductDialog}
    />
  );
}
