import { expect, it } from "vitest";
import { compileManifest } from "../support/memory.ts";
import { describeWith, kotlinProgram, swiftProgram, typeCheck } from "../support/toolchains.ts";
import { driver, fixtureText, workspace } from "../support/workspace.ts";

const travel = await compileManifest(fixtureText("travel/routes.yaml"));
const expected = [
  "42 [1, 2] 7 LIS",
  "https://acme.agents.example.com/trips/lisbon-42?with=1",
  "profile",
  "trip=5&on=2028-02-29",
  "true false 2030-01-01",
  "day",
  "tenant",
  "",
].join("\n");

it("TypeScript takes the app's brand, and no plain number", async () => {
  const space = workspace({
    "routes.ts": await travel.text("typescript"),
    "ids.ts": 'export type TripId = number & { readonly brand: "trip" };',
    "app.ts": `import type { TripId } from "./ids.ts";
      import { href, isExcluded, match } from "./routes.ts";
      const found = match("travel://trips/a-1");
      export const id: TripId | undefined = found?.name === "trip" ? found.params.id : undefined;
      export const links = [href("trip", { slug: "a", id: 1 as TripId, locale: "de" }), isExcluded("/")];
      // @ts-expect-error
      href("trip", { slug: "a", id: 1 });`,
  });
  expect(typeCheck(space, ["app.ts"])).toBe("");
});

describeWith("Swift", "Swift", () => {
  it("makes and takes apart the app's types and dates", async () => {
    const files = {
      ...(await travel.emit("swift")),
      "Travel.swift": driver("Travel.swift"),
      "main.swift": `
        if case .trip(let trip)? = Route(string: "travel://trips/lisbon-42?with=1,2&gate=LIS") {
          print(trip.id.rawValue, trip.with!.map(\\.rawValue), trip.after.rawValue, trip.gate!.rawValue)
        }
        print(try TripRoute(slug: "lisbon", id: TripID(rawValue: 42), with: [TripID(rawValue: 1)], tenant: "Acme").urlString())
        print(Route(string: "travel://trips/lisbon-42?gate=XXX")!.name)
        let day = RouteDate(year: 2028, month: 2, day: 29)
        print(BookRoute.Output(trip: TripID(rawValue: 5), on: day).queryItems.joined(separator: "&"))
        print(day < RouteDate("2028-03-01")!, RouteDate("2027-02-29") != nil, DayRoute(day: day).until)
        for route in [DayRoute(day: RouteDate(year: 2027, month: 2, day: 29)), DayRoute(day: day, tenant: "a.b")] {
          do { _ = try route.url() } catch let error as RouteError { print(error.parameter) }
        }`,
    };
    expect(swiftProgram(workspace(files), Object.keys(files))("")).toBe(expected);
  });
});

describeWith("Java", "Kotlin", () => {
  it("makes and takes apart the app's types and dates", async () => {
    const files = {
      ...(await travel.emit("kotlin")),
      "Ids.kt": `package app
        @JvmInline value class TripId(val value: Long)
        data class Gate(val code: String) { init { require(code != "XXX") } }`,
      "Main.kt": `import app.*
        import routes.*
        fun main() {
          val trip = Route.match("travel://trips/lisbon-42?with=1,2&gate=LIS") as TripRoute
          println("\${trip.id.value} \${trip.with?.map { it.value }} \${trip.after.value} \${trip.gate?.code}")
          println(TripRoute("lisbon", TripId(42), listOf(TripId(1)), tenant = "Acme").url())
          println(Route.match("travel://trips/lisbon-42?gate=XXX")?.routeName)
          val day = RouteDate(2028, 2, 29)
          println(BookRoute.Output(TripId(5), on = day).queryItems().joinToString("&"))
          println("\${day < RouteDate(2028, 3, 1)} \${RouteDate.parse("2027-02-29") != null} \${DayRoute(day).until}")
          for (route in listOf(DayRoute(RouteDate(2027, 2, 29)), DayRoute(day, tenant = "a.b"))) {
            println((runCatching { route.url() }.exceptionOrNull() as RouteError).parameter)
          }
        }`,
    };
    expect(kotlinProgram(workspace(files), Object.keys(files))("")).toBe(expected);
  });
});
